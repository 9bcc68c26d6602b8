* Follows a chain under the local lock: enabled, but safe from abends.
SEARCH   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING SEARCH,R10
         MODESET KEY=ZERO,MODE=SUP
         LR    R9,R13              SETLOCK changes R11 to R14
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=FREE
         SETFRR A,FRRAD=AFRR,WRKREGS=(R2,R3)
HELD     LA    R2,FIRST
NEXT     ICM   R2,15,0(R2)         A zero pointer ends the chain
         BNZ   NEXT
         SETFRR D,WRKREGS=(R2,R3)
         SETLOCK RELEASE,TYPE=LOCAL,RELATED=OBTAIN
         LR    R13,R9
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
*
FRR      SETRP RC=0,RECORD=YES,FRELOCK=LOCAL
         BR    R14
*
AFRR     DC    A(FRR)
FIRST    DC    A(LAST)
LAST     DC    A(0)
         LTORG
         IHAPSA
         IHAFRRS
         IHASDWA
         END
