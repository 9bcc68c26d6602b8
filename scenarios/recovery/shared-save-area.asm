* A task and its subtask both call the subroutine WORK. With any PARM,
* the subtask's call takes a tenth of a second, and its parent, which
* has the higher priority, wakes in the middle of it.
* The macro SUBSAVE, which the feature gives, sets the subtask's R13.
TWINS    CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING TWINS,R12
         ST    R13,SAVE+4
         LA    R13,SAVE
         L     R1,0(,R1)
         LH    R7,0(,R1)           The length of the PARM
         IDENTIFY EP=HELPER,ENTRY=HELPER
         ATTACH EP=HELPER,ECB=ENDED,DPMOD=-1
         ST    R1,SUBTASK
         STIMER WAIT,BINTVL=MOMENT
         LA    R1,1
         BAL   R14,WORK
JOIN     WAIT  ECB=ENDED
         DETACH SUBTASK
         SR    R15,R15
         CLC   ENDED,=X'40000000'  Did the subtask end well?
         BE    DONE
         LA    R15,8
DONE     L     R13,SAVE+4
         RETURN (14,12),RC=(15)
*
* The subtask. It starts with its parent's R7 and R12.
HELPER   LR    R11,R14
         SUBSAVE
         LA    R1,1
         LTR   R7,R7
         BZ    CALL
         L     R1,=F'100000'
CALL     BAL   R14,WORK
         SR    R15,R15
         BR    R11
*
* Counts R1 down. It keeps its caller's registers in the area at R13.
WORK     SAVE  (14,12)
COUNT    BCT   R1,COUNT
         RETURN (14,12)
MOMENT   DC    F'5'
ENDED    DC    F'0'
SUBTASK  DS    A
SAVE     DS    18F
         LTORG
         END
