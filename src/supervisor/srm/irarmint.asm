* The system resources manager's periodic look at the system.
* Entry: disabled, no locks, R14 the return address.
IRARMINT MODULE
         BASE  R9
         LR    R10,R14
         LOCK  SRM
         PROTECT
         ASSIST enforceJobLimits
         LOCK  SALLOC
         ASSIST handleShortages
         UNLOCK SALLOC
         LOCK  DISP
         ASSIST rotateAddressSpaces
         UNLOCK DISP
         UNPROTECT
         UNLOCK SRM
         BR    R10
IRARMERR SVCFRR
         LTORG
*
IRARMCNS CSECT
         DC    XL8'00'             SRM's control table
         MODEND IHAFRRS
         END
