* Works under an interval that only the CPU timer can measure.
TIMED    CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING TIMED,R12
START    STIMER TASK,BINTVL=MINUTE
         LA    R2,4000
WORK     BCT   R2,WORK
         RETURN (14,12),RC=0
MINUTE   DC    F'6000'
         LTORG
         END
