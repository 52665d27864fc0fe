vars x y
rules
  x >= 1 -> x' = x - 1, y' = y + 2;
init x = 3, y = 0
target y >= 6
