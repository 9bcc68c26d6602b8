* TIME (SVC 11).
* Entry: as a type 3 SVC, R1 the unit, R0 the address of a doubleword
*        for the units that need one.
* Exit:  R0 the time, R1 the date, R15 0.
IEAVRT01 MODULE
         ENTRY IGC0001A
IGC0001A ASSIST tellTime
         BR    R14
         MODEND
         END
