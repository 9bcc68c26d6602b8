* Takes MASTER and then, half a second later, HISTORY.
FORWARD  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING FORWARD,R12
         ENQ   (QNAME,MASTER,E,,SYSTEM)
         STIMER WAIT,BINTVL=PAUSE
         ENQ   (QNAME,HISTORY,E,,SYSTEM)
         DEQ   (QNAME,HISTORY,,SYSTEM)
         DEQ   (QNAME,MASTER,,SYSTEM)
         RETURN (14,12),RC=0
QNAME    DC    CL8'PAYROLL'
MASTER   DC    C'MASTER'
HISTORY  DC    C'HISTORY'
PAUSE    DC    F'50'
         END
