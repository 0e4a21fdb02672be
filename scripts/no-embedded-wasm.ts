export default { length: 0, deflated: "" };
