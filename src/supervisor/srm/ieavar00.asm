* The region control task, which swaps its address space out.
* Entry: enabled, key 0. It never ends.
* Once the local lock is released the address space is off the
* dispatching queue, so a dump shows this task ready but not running.
IEAVAR00 MODULE
         BASE  R9
SWAP     LOCK  LOCAL
         LOCK  SALLOC
         LOCK  DISP
         PROTECT
         ASSIST swapOut            R1 the ECB that asks for the next
         UNPROTECT
         UNLOCK DISP
         UNLOCK SALLOC
         UNLOCK LOCAL
         ASSIST waitForEcb
         B     SWAP
IEAVAFRR SVCFRR
         MODEND IHAFRRS
         END
