* Takes a page fault while it holds the CMS lock.
CMSHOLD  CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING CMSHOLD,R10
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         LR    R9,R13              SETLOCK changes R11 to R14
         GETMAIN RU,LV=4096,BNDRY=PAGE
         LR    R8,R1
         MVC   0(8,R8),=C'CONTENTS'
         PGOUT R,A=(R8)            As page stealing might
         STIMER WAIT,BINTVL=PAUSE
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=RELEASE
         SETLOCK OBTAIN,TYPE=CMS,MODE=UNCOND,RELATED=RELEASE
TOUCH    L     R1,0(,R8)
         SETLOCK RELEASE,TYPE=CMS,RELATED=OBTAIN
         SETLOCK RELEASE,TYPE=LOCAL,RELATED=OBTAIN
         LR    R13,R9
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
PAUSE    DC    F'10'               A tenth of a second
         LTORG
         IHAPSA
         END
