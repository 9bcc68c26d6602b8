* A word in the link pack area, which STORER alters.
SHARED   CSECT
         YREGS
         DC    A(0)
WORD     DC    C'GOOD'
         LTORG
         END
