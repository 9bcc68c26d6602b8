* A subtask with no recovery of its own.
CHILD    CSECT
         YREGS
         USING CHILD,R15
UPDATE   AP    COUNT,=P'1'
         SR    R15,R15
         BR    R14
COUNT    DC    PL4'0'
         LTORG
         END
