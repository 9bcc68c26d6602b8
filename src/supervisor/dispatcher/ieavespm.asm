* The SRB pool manager: GETSRB and FREESRB.
* Entry: key 0, R13 a save area, R14 the return address; for FREESRB,
*        R1 the SRB.
* Exit:  for GETSRB, R1 a cleared SRB. Other registers are kept.
*        Freeing anything but an SRB in use is abend 05A, with R2 its
*        address.
IEAVESPM MODULE
         ENTRY IEAVSPM1,IEAVSPM3
IEAVSPM1 STM   R14,R12,12(R13)
         SR    R2,R2
         B     BOTH-IEAVSPM1(,R15)
IEAVSPM3 STM   R14,R12,12(R13)
         LA    R2,0(,R1)
BOTH     BASE  R9
         LR    R8,R13
         LOCK  SALLOC
         LR    R7,R13              4 if the caller had the lock
         PROTECT REPAIR
         LTR   R2,R2
         BNZ   FREE
GET      ASSIST takePooledSrb
         ST    R1,24(,R8)
         B     DONE
FREE     ASSIST returnPooledSrb
DONE     UNPROTECT
         LTR   R7,R7
         BNZ   RETURN
         UNLOCK SALLOC
RETURN   LR    R13,R8
         LM    R14,R12,12(R13)
         BR    R14
*
* The FRR verifies the pool. If that repaired it, GETSRB is retried.
REPAIR   LA    R0,GET-IEAVESPM
         ASSIST repairSrbPool
         BZR   R14
IEAVSPMR SVCFRR
         MODEND IHAFRRS
         END
