* Attaches CHILD with an ESTAI exit, and ends with the code that CHILD
* ends with.
PARENT   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING PARENT,R12
         ATTACH EP=CHILD,ECB=ENDED,ESTAI=(EXIT)
         ST    R1,TASK
         WAIT  ECB=ENDED
         DETACH TASK
         LH    R15,ENDED+2
         RETURN (14,12),RC=(15)
         DROP  R12
*
* These run under the subtask, which the retry ends with code 4.
         USING EXIT,R15
EXIT     L     R2,=A(RETRY)
         SETRP RC=4,RETADDR=(2),FRESDWA=YES
         BR    R14
RETRY    LA    R15,4
         BR    R14
*
ENDED    DC    F'0'
TASK     DC    A(0)
         LTORG
         IHASDWA
         END
