* Gives its SRB back to the pool once.
TWICE    CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING TWICE,R10
         MODESET KEY=ZERO,MODE=SUP
         ST    R13,SAVE+4
         LA    R13,SAVE
         GETSRB ,
         LR    R2,R1
         FREESRB SRB=(R2)
         L     R13,SAVE+4
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
SAVE     DS    18F
         LTORG
         END
