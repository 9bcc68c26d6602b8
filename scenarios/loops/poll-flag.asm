* Takes a resource to look at a flag, and lets go of it and tries again
* while the flag says "busy".
POLLER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING POLLER,R10
AGAIN    ENQ   (MAJOR,MINOR,E,,SYSTEM)
         CLI   BUSY,0
         BE    FREE
         DEQ   (MAJOR,MINOR,,SYSTEM)
         B     AGAIN
FREE     DEQ   (MAJOR,MINOR,,SYSTEM)
         RETURN (14,12),RC=0
MAJOR    DC    CL8'PAYROLL'
MINOR    DC    C'MASTER'
BUSY     DC    X'00'
         LTORG
         END
