* Resolves a page fault.
* Entry: disabled, R1 the address, R14 the return address.
* Exit:  R15 is 0 if the page is in, 4 if nobody obtained it. R9 kept.
*        Work that must wait is suspended, and there is no return.
IEAVPIX  MODULE
         BASE  R8
         LR    R10,R14
         LOCK  SALLOC
         PROTECT
         ASSIST resolvePageFault
         UNPROTECT
         UNLOCK SALLOC
         BR    R10
IEAVRCV  SVCFRR
         MODEND IHAFRRS
         END
