* Holds a resource and waits for ever. Its exit asks to be told even of
* a cancel.
SLEEPER  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING SLEEPER,R12
         ESTAE EXIT,TERM=YES
         ENQ   (MAJOR,MINOR,E,6,SYSTEM)
SLEEP    WAIT  ECB=NEVER
         RETURN (14,12),RC=0
*
EXIT     BR    R14
*
NEVER    DC    F'0'
MAJOR    DC    CL8'PAYROLL'
MINOR    DC    C'MASTER'
         LTORG
         END
