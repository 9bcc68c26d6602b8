* Has a page written to the page data set, and reads it back.
PAGER    CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING PAGER,R10
         GETMAIN RU,LV=4096,BNDRY=PAGE
         LR    R8,R1
         MVC   0(8,R8),=C'CONTENTS'
         PGOUT R,A=(R8)            As page stealing might
         STIMER WAIT,BINTVL=PAUSE
         L     R1,0(,R8)
         RETURN (14,12),RC=0
PAUSE    DC    F'10'               A tenth of a second
         LTORG
         END
