export class Budget {
  left = 0;
}
