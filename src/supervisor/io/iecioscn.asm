* The I/O supervisor's channel scheduler and interruption handler.
* R7 is a UCB and R8 its logical channel, whose lock is taken first.
IECIOSCN MODULE
         ENTRY IECVSTIO,IECVSTRT,IECVRDIO,IECINT,IECVSTQ,IECFRR
         USING UCBOB,R7
         USING LCH,R8
*
* STARTIO.
* Entry: key 0, no lock above IOSLCH. R1 an SRB whose parameter is the
*        IOSB, R14 the return address.
* Exit:  the request is started or queued. Every register is kept.
IECVSTIO ASSIST enterStartIo      Saves, disables and pushes IECFRR
IECVSTQ  BASE  R9
         LA    R11,LCHLOCK
         SETLOCK OBTAIN,TYPE=IOSLCH,ADDR=(11),MODE=UNCOND,RELATED=START
         ASSIST queueIoRequest
         BAL   R10,START
         LM    R0,R15,PSAIOSAV
         TM    PSAIOMSK,X'03'      Was the caller enabled?
         BZR   R14
         STOSM PSAKMASK,X'03'
         BR    R14
*
* An SRB that issues STARTIO for itself. Entry: R0 the SRB.
IECVSTRT ASSIST enterStartIoSrb    Goes on at IECVSTQ
*
* An SRB that starts whatever it can. Entry: R0 the SRB, R1 a UCB.
IECVRDIO ASSIST enterRedrive
         LR    R10,R14
         BASE  R9
         LA    R11,LCHLOCK
         SETLOCK OBTAIN,TYPE=IOSLCH,ADDR=(11),MODE=UNCOND,RELATED=START
         B     START
*
* The second-level I/O interruption handler.
* Entry: disabled, the CSW and the device's address in the PSA.
* Exit:  by R14, with post status scheduled for a request that ended.
IECINT   BASE  R9
         ST    R14,PSAIOR14
         PROTECT INTFRR
         ASSIST findInterruptingDevice
         BNZ   INTDONE
         LA    R11,LCHLOCK
         SETLOCK OBTAIN,TYPE=IOSLCH,ADDR=(11),MODE=UNCOND,RELATED=START
         BAL   R5,LOCKUCB
         ASSIST takeIoStatus
         BAL   R5,FREEUCB
         L     R10,PSAIOR14
         B     START
INTDONE  BASE  R9
         UNPROTECT
         L     R14,PSAIOR14
         BR    R14
*
* Starts a request on each free device of the logical channel.
* Entry: its lock held, an FRR pushed. Exit: by R10, with both gone.
START    BASE  R9
NEXT     ASSIST findStartableDevice
         BNZ   STARTED
         BAL   R5,LOCKUCB
         ASSIST prepareStart       R3 the IOQ, R6 the device's address
         BNZ   SKIP
         SIO   0(R6)
         ASSIST examineStart
SKIP     BAL   R5,FREEUCB
         B     NEXT
STARTED  LA    R11,LCHLOCK
         SETLOCK RELEASE,TYPE=IOSLCH,ADDR=(11),DISABLED,RELATED=IECINT
         UNPROTECT
         BR    R10
*
LOCKUCB  BASE  R4
         LR    R11,R7
         SH    R11,=AL2(UCBOB-UCBLOCK)
         SETLOCK OBTAIN,TYPE=IOSUCB,ADDR=(11),MODE=UNCOND,RELATED=FREE
         BR    R5
FREEUCB  BASE  R4
         LR    R11,R7
         SH    R11,=AL2(UCBOB-UCBLOCK)
         SETLOCK RELEASE,TYPE=IOSUCB,ADDR=(11),DISABLED,RELATED=LOCKUCB
         BR    R5
*
* An error under STARTIO is its caller's.
IECFRR   BASE  R9
         LR    R8,R14
         ASSIST recoverIoSupervisor
         SETRP RC=0,RECORD=YES,RECPARM=NAMES
         BR    R8
*
* An error in the handler costs the interruption, not the work that
* was interrupted.
INTFRR   BASE  R9
         LR    R8,R14
         ASSIST recoverIoSupervisor
         L     R3,=A(INTDONE)
         SETRP RC=4,RETADDR=(R3),RECORD=YES,RECPARM=NAMES
         BR    R8
*
NAMES    DC    CL8'IECIOSCN',CL8'IECIOSCN',CL8'IECFRR'
         LTORG
*
IECIOCOM CSECT
         DC    XL256'00'           The I/O supervisor's anchors
         MODEND IHAFRRS,IHASDWA,IEFUCBOB,IECDLCH,IECDPSAI
         END
