* Writes into each of 100 pages.
FILLER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING FILLER,R10
         GETMAIN RU,LV=100*4096
         LA    R2,100
FILL     ST    R2,0(,R1)
         A     R1,=F'4096'
         BCT   R2,FILL
         RETURN (14,12),RC=0
         LTORG
         END
