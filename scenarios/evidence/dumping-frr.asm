* Updates a counter under the local lock. After an error its FRR names
* the failure, asks for an SVC dump, and retries. The return code is
* SDUMP's. With any PARM, the FRR does not let DAE suppress the dump.
DUMPER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING DUMPER,R10
         L     R1,0(,R1)
         MVC   PARMLEN,0(R1)
         MODESET KEY=ZERO,MODE=SUP
         LR    R9,R13              SETLOCK changes R11 to R14
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=FREE
         SETFRR A,FRRAD=AFRR,WRKREGS=(R2,R3)
UPDATE   AP    COUNT,=P'1'
FREE     SETFRR D,WRKREGS=(R2,R3)
         SETLOCK RELEASE,TYPE=LOCAL,RELATED=OBTAIN
         LR    R13,R9
         STIMER WAIT,BINTVL=SECOND Stands for the rest of its work
         MODESET KEY=NZERO,MODE=PROB
         L     R15,CODE
         RETURN (14,12),RC=(15)
*
FRR      DS    0H
         USING SDWA,R1
         L     R10,SDWAGR10
         LR    R4,R1
         LR    R5,R14
         LR    R13,R0              The FRR's work area
         MVC   SDWAMODN(24),NAMES
         DROP  R1
         CLC   PARMLEN,=H'0'
         BNE   DUMP
         VRADATA VRAINIT=SDWAVRA,KEY=VRADAE
DUMP     SDUMP HDR='COUNTER UPDATE FAILED',SDATA=(RGN,TRT),BRANCH=YES
         ST    R15,CODE
         MVC   COUNT,=PL4'0'       Mends the damage
         SETRP WKAREA=(R4),RC=4,RETADDR=FREE,RECORD=YES
         BR    R5
*
AFRR     DC    A(FRR)
CODE     DC    F'0'
SECOND   DC    F'100'
PARMLEN  DC    H'0'
COUNT    DC    PL4'0'
NAMES    DC    CL8'DUMPER',CL8'DUMPER',CL8'FRR'
         LTORG
         CVT   DSECT=YES
         IHAPSA
         IHAFRRS
         IHASDWA
         IHAVRA
         END
