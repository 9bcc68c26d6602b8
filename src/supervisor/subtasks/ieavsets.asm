* The small task services: EXTRACT (SVC 40), CHAP (44), STATUS (79)
* and TESTAUTH (119), which CVTAPF also reaches by a branch.
* Entry: as a type 1 SVC, with operands in R0 and R1.
* Exit:  R15 the return code, for all but CHAP.
IEAVSETS MODULE
         ENTRY IGC040,IGC044,IGC079,IGC119
IGC040   ASSIST extractTaskFields
         BR    R14
IGC044   ASSIST changePriority
         BR    R14
IGC079   ASSIST changeTaskStatus
         BR    R14
IGC119   ASSIST testAuthorization
         BR    R14
         MODEND
         END
