* Takes a page fault while it holds an ENQ.
OWNER    CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING OWNER,R10
         GETMAIN RU,LV=4096,BNDRY=PAGE
         LR    R8,R1
         MVC   0(8,R8),=C'CONTENTS'
         PGOUT R,A=(R8)            As page stealing might
         STIMER WAIT,BINTVL=PAUSE
         ENQ   (MAJOR,MINOR,E,,SYSTEM)
TOUCH    L     R1,0(,R8)
         DEQ   (MAJOR,MINOR,,SYSTEM)
         RETURN (14,12),RC=0
MAJOR    DC    CL8'PAYROLL'
MINOR    DC    C'MASTER'
PAUSE    DC    F'10'               A tenth of a second
         LTORG
         END
