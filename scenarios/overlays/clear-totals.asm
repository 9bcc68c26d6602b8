* Runs in key 0, and clears two totals in a block that it finds
* through a pointer. It does not test the pointer.
TOTALS   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING TOTALS,R12
         MODESET KEY=ZERO,MODE=SUP
FIND     L     R2,POINTER
CLEAR    XC    X'68'(8,R2),X'68'(R2)
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
POINTER  DC    A(BLOCK)
BLOCK    DC    32F'1'
         END
