* An ordinary, innocent job: it gets some storage, uses it, and ends.
HELLO    CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING HELLO,R12
         GETMAIN R,LV=8192
TOUCH    MVI   0(R1),C'*'          The first use of a page faults
         FREEMAIN R,LV=8192,A=(1)
GREET    WTO   'HELLO'
         RETURN (14,12),RC=0
         LTORG
         END
