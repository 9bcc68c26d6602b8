* TPUT (SVC 93).
* Entry: as a type 3 SVC, R0 the length and R1 the text, or R0
*        negative and R1 a list.
* Exit:  R15 0. The text is on the console.
IKJVTPUT MODULE
         ENTRY IGC0009C
LISTLEN  EQU   136
IGC0009C BASE  R9
         LR    R10,R14
         ASSIST readTerminalRequest R2 the text, R6 its length
         GETMAIN R,LV=LISTLEN,SP=230
         LR    R8,R1
NEXT     ASSIST takeTerminalLine
         WTO   MF=(E,(R8))
         LTR   R6,R6
         BNZ   NEXT
         FREEMAIN R,LV=LISTLEN,SP=230,A=(R8)
         SR    R15,R15
         BR    R10
         MODEND
         END
