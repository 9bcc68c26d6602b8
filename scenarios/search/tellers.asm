* Two subtasks each run TELLER, which is in the COPY member of that
* name. The return code is 0 if both end well and BALANCE is then 2.
TELLERS  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING TELLERS,R12
         IDENTIFY EP=TELLER,ENTRY=START
         LA    R1,1
         ATTACH EP=TELLER,ECB=ENDED1
         ST    R1,TASK1
         LA    R1,2
         ATTACH EP=TELLER,ECB=ENDED2
         ST    R1,TASK2
         WAIT  ECB=ENDED1
         WAIT  ECB=ENDED2
         DETACH TASK1
         DETACH TASK2
         LA    R15,8
         CLC   ENDED1(12),EXPECTED
         BNE   LEAVE
         SR    R15,R15
LEAVE    RETURN (14,12),RC=(15)
*
* R7 is 1 in one subtask and 2 in the other.
START    LR    R11,R14
         LR    R7,R1
         L     R12,ABASE-START(,R15)
         COPY  TELLER
DONE     SR    R15,R15
         BR    R11
*
ABASE    DC    A(TELLERS)
EXPECTED DC    2X'40000000',F'2'
ENDED1   DC    F'0'
ENDED2   DC    F'0'
BALANCE  DC    F'0'
TASK1    DS    A
TASK2    DS    A
         LTORG
         END
