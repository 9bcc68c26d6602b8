* The master's task that gives each submitted job an address space.
* Entry: as a system task. It never ends.
IEAVEMCR MODULE
         ENTRY IEFJOBEC
         BASE  R9
NEXT     XC    IEFJOBEC,IEFJOBEC
MORE     ASSIST testJobWaiting
         BZ    CREATE
         LA    R1,IEFJOBEC
         ASSIST waitForEcb
         B     NEXT
CREATE   LOCK  LOCAL
         LOCK  SALLOC
         LOCK  DISP
         PROTECT CREATFRR
         INTSECT SET,TYPE=GLOBAL
         ASSIST createJobAddressSpace
RELEASE  INTSECT RESET,TYPE=GLOBAL
         UNPROTECT
         UNLOCK DISP
         UNLOCK SALLOC
         UNLOCK LOCAL
         B     MORE
*
* The job in hand is given up, so that the next can start.
CREATFRR ASSIST abandonJobCreation
         BASE  R9
         LR    R8,R14
         SETRP RC=4,RETADDR=RETRY,RECORD=YES,RECPARM=NAMES
         BR    R8
RETRY    BASE  R9
         L     R15,=A(RELEASE)
         L     R9,=A(NEXT)
         BR    R15
*
IEFJOBEC DC    F'0'                Posted when a job arrives
NAMES    DC    CL8'IEAVEMCR',CL8'IEAVEMCR',CL8'CREATFRR'
         MODEND IHAFRRS,IHASDWA
         END
