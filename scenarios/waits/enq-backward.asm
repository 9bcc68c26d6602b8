* Takes HISTORY and then, half a second later, MASTER.
BACKWARD CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING BACKWARD,R12
         ENQ   (QNAME,HISTORY,E,,SYSTEM)
         STIMER WAIT,BINTVL=PAUSE
         ENQ   (QNAME,MASTER,E,,SYSTEM)
         DEQ   (QNAME,MASTER,,SYSTEM)
         DEQ   (QNAME,HISTORY,,SYSTEM)
         RETURN (14,12),RC=0
QNAME    DC    CL8'PAYROLL'
MASTER   DC    C'MASTER'
HISTORY  DC    C'HISTORY'
PAUSE    DC    F'50'
         END
