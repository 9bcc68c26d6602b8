* Has processor 1 run a routine by emergency signal, and spins until it
* has. The routine is a BR 14 in the CVT, since the other processor
* cannot address this program.
SIGNAL   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING SIGNAL,R10
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         L     R2,FLCCVT
         USING CVT,R2
         L     R1,CVTPCCAT
         L     R1,4(,R1)           Processor 1's PCCA
         LA    R12,CVTBRET
SEND     RISGNL SERIAL,CPU=(1),EP=(12)
         ST    R15,RESULT
         MODESET KEY=NZERO,MODE=PROB
         L     R15,RESULT
         RETURN (14,12),RC=(15)
RESULT   DC    F'0'
         LTORG
         IHAPSA
         CVT   DSECT=YES
         END
