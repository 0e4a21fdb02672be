"""Reads Hosonagai cases back to back from standard input, and prints z3's answer to each."""
import sys

sys.dont_write_bytecode = True
from hosonagai_z3 import solve

numbers = iter(map(int, sys.stdin.read().split()))
for distance in numbers:
    paces = [next(numbers) for _ in range(next(numbers))]
    spots = [next(numbers) for _ in range(next(numbers))]
    print(solve(distance, paces, spots))
