* Needs a resource for a moment.
USER     CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING USER,R10
         ENQ   (MAJOR,MINOR,E,,SYSTEM)
         DEQ   (MAJOR,MINOR,,SYSTEM)
         RETURN (14,12),RC=0
MAJOR    DC    CL8'PAYROLL'
MINOR    DC    C'MASTER'
         LTORG
         END
