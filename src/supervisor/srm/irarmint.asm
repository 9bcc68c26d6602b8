* The system resources manager's periodic look at the system.
* Entry: disabled, no locks, R14 the return address.
IRARMINT MODULE
         BASE  R9
         LR    R10,R14
         LOCK  SRM
         PROTECT
         ASSIST enforceJobLimits
         LOCK  DISP
         ASSIST rotateAddressSpaces
         UNLOCK DISP
         UNPROTECT
         UNLOCK SRM
         BR    R10
IRARMERR SVCFRR
         MODEND IHAFRRS
         END
