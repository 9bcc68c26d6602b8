* Pushes an FRR for each of 20 pieces of work, and pops it afterwards.
PUSHER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING PUSHER,R10
         MODESET KEY=ZERO,MODE=SUP
         LR    R9,R13              SETLOCK changes R11 to R14
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=FREE
         LA    R4,20
PUSH     SETFRR A,FRRAD=AFRR,WRKREGS=(R2,R3)
WORK     AP    COUNT,=P'1'
         SETFRR D,WRKREGS=(R2,R3)
         BCT   R4,PUSH
         SETLOCK RELEASE,TYPE=LOCAL,RELATED=OBTAIN
         LR    R13,R9
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
*
FRR      SETRP RC=0,RECORD=NO
         BR    R14
AFRR     DC    A(FRR)
COUNT    DC    PL4'0'
         LTORG
         IHAPSA
         IHAFRRS
         IHASDWA
         END
