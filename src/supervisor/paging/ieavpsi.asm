* The page services: PGRLSE (SVC 112), and PGFIX, PGFREE, PGLOAD and
* PGOUT (SVC 113).
* Entry: as a type 1 SVC. For 113, R0 is an ECB, and R1 and R15 are the
*        start and end, each under a byte of flags; or R1 is a list.
* Exit:  R15 is 0, or 4 if part of the range was never obtained.
IEAVPSI  MODULE
         ENTRY IGC112,IGC113
IGC112   BASE  R9
         ASSIST describeRelease
         B     SERVE
IGC113   ASSIST describePageRequest
*
* R2 the function, R3 the next page, R4 the end, R5 the list entry.
* Pages are touched before the lock is taken, so that they can fault.
SERVE    BASE  R9
         LR    R10,R14
         SR    R8,R8
NEXT     ASSIST findNextPage
         BNZ   DONE
         LOCK  SALLOC
         PROTECT
         ASSIST servePage
         UNPROTECT
         UNLOCK SALLOC
         B     NEXT
DONE     ASSIST endPageRequest
         LR    R15,R8
         BR    R10
IEAVPSIR SVCFRR
         MODEND IHAFRRS
         END
