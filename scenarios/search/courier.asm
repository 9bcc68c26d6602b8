* A subtask does some work and tells its parent, which is waiting. Its
* exit tells the parent if the work fails.
COURIER  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING COURIER,R12
         IDENTIFY EP=WORKER,ENTRY=WORKER
         ATTACH EP=WORKER,ECB=ENDED
         ST    R1,SUBTASK
         WAIT  ECB=ANSWER
         WAIT  ECB=ENDED
         DETACH SUBTASK
         RETURN (14,12),RC=0
*
WORKER   LR    R11,R14
         L     R12,ABASE-WORKER(,R15)
         ESTAE EXIT
         AP    TOTAL,=P'1'
         POST  ANSWER,0
         ESTAE 0
         SR    R15,R15
         BR    R11
*
EXIT     L     R12,ABASE-EXIT(,R15)
         LR    R8,R14
         POST  ANSWER,8
         SR    R15,R15
         BR    R8
*
ABASE    DC    A(COURIER)
ANSWER   DC    F'0'
ENDED    DC    F'0'
SUBTASK  DS    A
TOTAL    DC    PL4'0'
         LTORG
         END
