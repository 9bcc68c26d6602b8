* Sets step-must-complete, which stops its subtask, and then asks for a
* resource that the subtask holds.
STEP     CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING STEP,R10
         IDENTIFY EP=SUBTASK,ENTRY=SUBTASK
         ATTACH EP=SUBTASK,ECB=ENDED
         ST    R1,CHILD
         WAIT  ECB=HOLDING
         ENQ   (MAJOR,GATE,E,,STEP),SMC=STEP
NEEDS    ENQ   (MAJOR,MINOR,E,,STEP)
         DEQ   (MAJOR,MINOR,,STEP)
         DEQ   (MAJOR,GATE,,STEP),RMC=STEP
         WAIT  ECB=ENDED
         DETACH CHILD
         RETURN (14,12),RC=0
*
* Entry: as a subtask. It holds the resource for a tenth of a second.
SUBTASK  LR    R2,R14
         L     R10,ORIGIN-SUBTASK(,R15)
         ENQ   (MAJOR,MINOR,E,,STEP)
         POST  HOLDING
         STIMER WAIT,BINTVL=PAUSE
         DEQ   (MAJOR,MINOR,,STEP)
         SR    R15,R15
         BR    R2
ORIGIN   DC    A(STEP)
CHILD    DC    A(0)
ENDED    DC    F'0'
HOLDING  DC    F'0'
GATE     DC    C'GATE'
MAJOR    DC    CL8'PAYROLL'
MINOR    DC    C'MASTER'
PAUSE    DC    F'10'               A tenth of a second
         LTORG
         END
