* Fixes a new buffer for each of 135 requests, and frees each again.
FIXER    CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING FIXER,R10
         LA    R2,135
NEXT     GETMAIN RU,LV=4096,BNDRY=PAGE
         LR    R3,R1
         XC    ECB,ECB
         PGFIX R,A=(R3),ECB=ECB
         WAIT  ECB=ECB
         PGFREE R,A=(R3)
         FREEMAIN RU,LV=4096,A=(R3)
         BCT   R2,NEXT
         STIMER WAIT,BINTVL=SECOND
         RETURN (14,12),RC=0
ECB      DC    F'0'
SECOND   DC    F'100'
         LTORG
         END
