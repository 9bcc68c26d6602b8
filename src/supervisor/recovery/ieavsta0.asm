* ESTAE and STAE.
IEAVSTA0 MODULE
         ENTRY IGC00060,IEAVSTAB
*
* Entry: as a type 3 SVC, or by branch with the local lock held; R0 the
* request, R1 the list. Exit: R15 the return code.
IGC00060 ASSIST changeExitsBySvc
         BR    R14
IEAVSTAB ASSIST changeExitsByBranch
         BR    R14
         MODEND
         END
