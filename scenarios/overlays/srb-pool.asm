* Uses an SRB from the pool, gives it back, and later takes two more.
POOL     CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING POOL,R10
         MODESET KEY=ZERO,MODE=SUP
         ST    R13,SAVE+4
         LA    R13,SAVE
         GETSRB ,
         FREESRB SRB=(1)
LATER    GETSRB ,
         LR    R2,R1
         GETSRB ,
         FREESRB SRB=(1)
         FREESRB SRB=(R2)
         L     R13,SAVE+4
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
SAVE     DS    18F
         LTORG
         END
