* A routine for the link pack area, laid out at the offsets that the
* manual's examples name. It goes round a loop 30 times.
MODX     CSECT
         YREGS
         USING MODX,R15
ENTRY    LA    R2,POINTER
         LR    R4,R2
         B     CHECK
         ORG   MODX+X'16'
CHECK    LH    R3,0(,R1)
         B     BEGIN
         ORG   MODX+X'110'
BEGIN    LA    R0,30
         B     LOOP
         ORG   MODX+X'1C4'
LOOP     BCT   R0,LOOP
         B     AFTER
         ORG   MODX+X'1D8'
AFTER    B     LEAVE
         ORG   MODX+X'200'
LEAVE    SR    R15,R15
         BR    R14
POINTER  DC    A(TABLE)
         ORG   MODX+X'1200'        In another page
TABLE    DC    CL8'TABLE'
         DS    XL(X'DD0')
         LTORG
         END
