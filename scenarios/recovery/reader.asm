* Wants the resource that SLEEPER holds.
READER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING READER,R12
         ENQ   (MAJOR,MINOR,E,6,SYSTEM)
         DEQ   (MAJOR,MINOR,6,SYSTEM)
         RETURN (14,12),RC=0
MAJOR    DC    CL8'PAYROLL'
MINOR    DC    C'MASTER'
         LTORG
         END
