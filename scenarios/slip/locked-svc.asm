* Issues an SVC while it holds the local lock.
LOCKED   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING LOCKED,R10
         MODESET KEY=ZERO,MODE=SUP
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=NONE
         SVC   11
         LTORG
         IHAPSA
         END
