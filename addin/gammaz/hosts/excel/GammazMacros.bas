Option Explicit

' For a workbook that still shows #NAME?, or is not live: Alt+F8, type GammazRepair, and Run.
Public Sub GammazRepair()
    MsgBox GammazRebind(ActiveWorkbook), vbInformation, "gammaz"
End Sub
