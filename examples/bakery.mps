* Trays of bread, rolls and cake to bake in a day. The best plan earns 485.
NAME          BAKERY
OBJSENSE
    MAX
ROWS
 N  PROFIT
 L  FLOUR
 L  OVEN
 G  ORDERS
COLUMNS
    BREAD     PROFIT    12.0           FLOUR     3.0
    BREAD     OVEN      1.0            ORDERS    1.0
    ROLLS     PROFIT    9.0            FLOUR     2.0
    ROLLS     OVEN      1.0            ORDERS    1.0
    CAKE      PROFIT    20.0           FLOUR     1.0
    CAKE      OVEN      2.0
RHS
    RHS       FLOUR     80.0           OVEN      45.0
    RHS       ORDERS    15.0
BOUNDS
 UP BOUNDS    CAKE      10.0
ENDATA
