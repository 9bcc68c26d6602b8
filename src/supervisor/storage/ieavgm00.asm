* GETMAIN and FREEMAIN. R2 tells the assists which SVC was issued.
* Entry: the local lock held; R4 the TCB, R7 the ASCB, R14 the return
*        address, and the request in R0, R1 and R15.
* Exit:  R15 the return code, R1 the address for register forms.
IEAVGM00 MODULE
         ENTRY IGC004,IGC005,IGC010,IGC120
         ENTRY GMBRANCH,FMBRANCH,RMBRANCH,CRBRANCH
IGC004   LA    R2,4
         B     SVCENTRY-IGC004(,R6)
IGC005   LA    R2,5
         B     SVCENTRY-IGC005(,R6)
IGC010   LA    R2,10
         B     SVCENTRY-IGC010(,R6)
IGC120   LA    R2,120
SVCENTRY BASE  R9
         LR    R10,R14
         ASSIST testCommonSubpool
         BZ    PRIVATE
         LOCK  SALLOC
         PROTECT REPAIR
         ASSIST serveStorageSvc
         UNPROTECT
         UNLOCK SALLOC
         BR    R10
PRIVATE  PROTECT REPAIR
         ASSIST serveStorageSvc
         UNPROTECT
         BR    R10
*
* Branch entries. The caller holds the local lock, or SALLOC for common
* storage. Every register but R1 and R15 is kept.
GMBRANCH ASSIST serveGetmainListBranch
         BR    R14
FMBRANCH ASSIST serveFreemainListBranch
         BR    R14
RMBRANCH ASSIST serveRegisterBranch
         BR    R14
CRBRANCH ASSIST serveConditionalBranch
         BR    R14
*
* The FRR first cuts whatever is damaged out of the storage queues.
REPAIR   ASSIST repairStorageQueues
IEAVGFRR SVCFRR
         MODEND IHAFRRS
         END
