* Runs one routine as two tasks, which are given the numbers 1 and 2
* and should return them: return code 12. Each has its own save area.
TWINS    CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING TWINS,R12
         LA    R1,WORKER
         IDENTIFY EP=WORKER,ENTRY=(1)
         LA    R1,1
         ATTACH EP=WORKER,ECB=ENDED1
         ST    R1,TASK1
         LA    R1,2
         ATTACH EP=WORKER,ECB=ENDED2
         ST    R1,TASK2
         WAIT  ECB=ENDED1
         WAIT  ECB=ENDED2
         DETACH TASK1
         DETACH TASK2
         LH    R15,ENDED1+2
         MH    R15,=H'10'
         AH    R15,ENDED2+2
         RETURN (14,12),RC=(15)
         DROP  R12
*
* Entry: R1 a number, which is also its return code.
WORKER   LR    R12,R15
         USING WORKER,R12
         LR    R5,R1
* R13 is the save area that ATTACH gave this task.
         BAL   R14,PAUSE
         LR    R15,R5
         SVC   3
*
PAUSE    STM   R14,R12,12(R13)
         STIMER WAIT,BINTVL=MOMENT
         LM    R14,R12,12(R13)
         BR    R14
*
MOMENT   DC    F'1'
ENDED1   DC    F'0'
ENDED2   DC    F'0'
TASK1    DC    A(0)
TASK2    DC    A(0)
         LTORG
         END
