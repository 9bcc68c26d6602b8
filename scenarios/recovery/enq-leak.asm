* Takes an ENQ on each of ten record numbers, and releases none.
ENQLEAK  CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING ENQLEAK,R10
         LA    R2,10
NEXT     CVD   R2,WORK
         UNPK  NUMBER,WORK
         OI    NUMBER+3,X'F0'
         ENQ   (MAJOR,NUMBER,E,,SYSTEM)
         BCT   R2,NEXT
         RETURN (14,12),RC=0
WORK     DS    D
MAJOR    DC    CL8'RECORDS'
NUMBER   DS    CL4
         LTORG
         END
