Option Explicit
Option Private Module

' Carries a call to Python and its answer back. The command is fixed when the add-in is built:
' nothing in a workbook, or beside it, can choose the interpreter or what is imported.

#If Win64 Then
    Private Const DLL_NAME As String = "xlwings64-${xlwings}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-${xlwings}.dll" (ByRef Result As Variant, ByVal Config As String, ByVal mode As Long) As Long
#Else
    Private Const DLL_NAME As String = "xlwings32-${xlwings}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-${xlwings}.dll" (ByRef Result As Variant, ByVal Config As String, ByVal mode As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr

Private Const PYTHON_MODULE As String = "gammaz.hosts.excel.functions"

Public Function GammazAsk(ByVal functionName As String, ByVal isTable As Boolean, ByVal arguments As Variant) As Variant
    Dim cause As String
    On Error GoTo Failed
    GammazAsk = WithErrorValue(Server.CallUDF(PYTHON_MODULE, LCase$$(functionName), (arguments)))
    Exit Function
Failed:
    cause = Left$$(${no_answer} & " (" & Err.Description & ")", ${longest_text})
    Remember functionName, cause
    GammazAsk = CVErr(xlErrValue)
    If isTable Then GammazAsk = Array(CVErr(xlErrValue), cause)
End Function

' An argument as plain values. Value2 keeps all the digits of a cell formatted as currency.
Public Function GammazCells(Optional ByVal given As Variant) As Variant
    Dim block As Range, used As Range
    If Not IsObject(given) Then
        If Not IsMissing(given) Then GammazCells = given
        Exit Function
    End If
    Set block = given
    If block.Areas.Count > 1 Then
        GammazCells = CVErr(${several_areas})
        Exit Function
    End If
    If block.Rows.Count = block.Worksheet.Rows.Count Then ' whole columns, such as A:L
        Set used = block.Worksheet.UsedRange
        Set block = block.Resize(used.Row + used.Rows.Count - 1)
    End If
    If block.CountLarge > ${most_cells} Then
        GammazCells = CVErr(${too_many_cells})
    Else
        GammazCells = block.Value2
    End If
End Function

' A refusal comes as a whole number, alone or followed by its cause. Results are Doubles and Strings.
Private Function WithErrorValue(ByVal reply As Variant) As Variant
    Dim first As Variant
    WithErrorValue = reply
    If VarType(reply) = vbLong Then
        WithErrorValue = CVErr(reply)
    ElseIf IsArray(reply) Then
        For Each first In reply
            If VarType(first) = vbLong Then WithErrorValue = Array(CVErr(first), reply(UBound(reply)))
            Exit Function
        Next
    End If
End Function

Private Sub Remember(ByVal functionName As String, ByVal cause As String)
    On Error Resume Next
    Server.CallUDF PYTHON_MODULE, "remember", Array(functionName, cause)
End Sub

' The DLL starts Python on the first call and after it dies, and ends it when Excel ends.
Private Function Server() As Object
    Static library As LongPtr, failure As String, failedAt As Date
    Dim dllPath As String, started As Variant
    ' After a failed start, the other cells of a recalculation do not each wait for one more.
    If Now < failedAt + TimeSerial(0, 0, 10) Then Err.Raise vbObjectError + 1, "gammaz", failure
    dllPath = ${dll_folder} & "\" & DLL_NAME
    If library = 0 Then library = LoadLibraryW(StrPtr(dllPath))
    If library = 0 Then Err.Raise vbObjectError + 1, "gammaz", dllPath
    If XLPyDLLActivateAuto(started, ${command}, 1) <> 0 Then
        failure = started
        failedAt = Now
        Err.Raise vbObjectError + 1, "gammaz", failure
    End If
    Set Server = started
End Function
