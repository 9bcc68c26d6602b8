* The access routines, whose addresses OPEN puts in a DCB. They run in
* the program's own key and state, and move a record by SVC 55.
* Entry: R1 the DCB, R0 the program's area, R14 its return address.
* Exit:  R1 the record; to R14 or, at the end of the data, to EODAD.
IGG019AA MODULE
         ENTRY IGG019AX,IGG019BA,IGC0005E
         SVC   55                  GET and PUT
         BR    R15
IGG019AX SVC   55                  PUTX, at offset 4
         BR    R15
IGG019BA SVC   55                  READ and WRITE
         BR    R15
*
* Entry: as a type 1 SVC. Exit: R15 where the program goes on.
IGC0005E ASSIST transferRecord
         BR    R14
         MODEND
         END
