"""What each element of a request may hold, in DTD notation with spaces for commas.

Names are version 2's. An element that is listed nowhere holds plain text.
"""

_START = "InitiationHeader? MandatedAction?"
_USER = "(UserId|AuthenticationInput+)"
_ITEM_OR_REQUEST = "(ItemId|RequestId ItemId?)"
_ELEMENTS = "ItemElementType* UserElementType*"
_FEES = "AcknowledgedFeeAmount? PaidFeeAmount?"
_TERMS = f"{_FEES} AcknowledgedItemUseRestrictionType*"
_VALIDITY = "ValidFromDate? ValidToDate?"
_ADDRESS = "(PhysicalAddress|ElectronicAddress)"
_PICKUP = (
    "ShippingInformation? EarliestDateNeeded? NeedBeforeDate? PickupLocation? PickupExpiryDate?"
)
_LISTS = "LoanedItemsDesired? RequestedItemsDesired? UserFiscalAccountDesired?"
_PEOPLE = "CurrentBorrowerDesired? CurrentRequestersDesired?"
_MONEY = "CurrencyCode MonetaryValue"
_REFERENCE = "AgencyId FiscalTransactionIdentifierValue"
_REQUEST_FIELDS = (
    f"UserId? ItemId? RequestType? RequestScopeType? RequestStatusType? {_PICKUP}"
    f" DateOfUserRequest? DateAvailable? {_FEES}"
)

VERSION_2 = {
    "LookupUser": f"InitiationHeader? {_USER} UserElementType* {_LISTS}",
    "LookupItem": f"InitiationHeader? (ItemId|RequestId) ItemElementType* {_PEOPLE}",
    "LookupAgency": "InitiationHeader? AgencyId AgencyElementType+",
    "CheckOutItem": f"{_START} {_USER} ItemId RequestId? {_TERMS} ShippingInformation?"
    f" ResourceDesired? DesiredDateDue? {_ELEMENTS}",
    "UndoCheckOutItem": f"{_START} ItemId {_USER}? RequestId?",
    "CheckInItem": f"{_START} ItemId {_ELEMENTS}",
    "RenewItem": f"{_START} {_USER} ItemId {_ELEMENTS} DesiredDateDue? DesiredDateForReturn?"
    f" {_TERMS}",
    "CreateUserFiscalTransaction": f"{_START} {_USER} FiscalTransactionInformation",
    "RequestItem": f"{_START} {_USER} (ItemId+|BibliographicId+ ItemId*) RequestId? RequestType"
    f" RequestScopeType ItemOptionalFields? {_PICKUP} {_TERMS} {_ELEMENTS}",
    "UpdateRequestItem": f"{_START} ({_USER} ItemId RequestType|RequestId) DeleteRequestFields?"
    f" AddRequestFields? {_ELEMENTS}",
    "CancelRequestItem": f"{_START} {_USER} {_ITEM_OR_REQUEST} RequestType RequestScopeType?"
    f" {_FEES} {_ELEMENTS}",
    "ItemShipped": f"InitiationHeader? {_ITEM_OR_REQUEST} UserId? DateShipped ShippingInformation"
    " ItemOptionalFields? UserOptionalFields?",
    "InitiationHeader": "FromSystemId? FromSystemAuthentication? FromAgencyId"
    " FromAgencyAuthentication? OnBehalfOfAgency? ToSystemId? ToAgencyId ApplicationProfileType?",
    "FromAgencyId": "AgencyId",
    "OnBehalfOfAgency": "AgencyId",
    "ToAgencyId": "AgencyId",
    "MandatedAction": "DateEventOccurred",
    "UserId": "AgencyId? UserIdentifierType? UserIdentifierValue",
    "ItemId": "AgencyId? ItemIdentifierType? ItemIdentifierValue",
    "RequestId": "AgencyId? RequestIdentifierType? RequestIdentifierValue",
    "AuthenticationInput": "AuthenticationInputData AuthenticationDataFormatType"
    " AuthenticationInputType",
    "Amount": _MONEY,
    "AcknowledgedFeeAmount": _MONEY,
    "PaidFeeAmount": _MONEY,
    "FiscalTransactionInformation": "FiscalActionType FiscalTransactionReferenceId?"
    f" RelatedFiscalTransactionReferenceId* FiscalTransactionType {_VALIDITY} Amount"
    " PaymentMethodType? FiscalTransactionDescription? RequestId? ItemDetails?",
    "FiscalTransactionReferenceId": _REFERENCE,
    "RelatedFiscalTransactionReferenceId": _REFERENCE,
    "ItemDetails": "ItemId BibliographicDescription DateCheckedOut? DateRenewed*"
    " (DateDue|IndeterminateLoanPeriodFlag|NonReturnableFlag)? DateReturned?",
    "AddRequestFields": _REQUEST_FIELDS,
    "DeleteRequestFields": _REQUEST_FIELDS,
    "BibliographicId": "BibliographicItemId|BibliographicRecordId",
    "BibliographicItemId": "BibliographicItemIdentifier BibliographicItemIdentifierCode?",
    "BibliographicRecordId": "BibliographicRecordIdentifier"
    " (AgencyId|BibliographicRecordIdentifierCode)",
    "ShippingInformation": f"ShippingInstructions? ShippingNote? {_ADDRESS}",
    "ElectronicAddress": "ElectronicAddressType ElectronicAddressData",
    "PhysicalAddress": "(StructuredAddress|UnstructuredAddress) PhysicalAddressType",
    "UnstructuredAddress": "UnstructuredAddressType UnstructuredAddressData",
    "StructuredAddress": "(LocationWithinBuilding? HouseName?"
    " (District|PostOfficeBox District?|Street PostOfficeBox? District?)|Line1 Line2?)"
    " Locality? Region? Country? PostalCode? CareOf?",
}

_ONLY_IN_VERSION_2 = (" PaidFeeAmount?", " PickupLocation?")


def _in_version_1(model: str) -> str:
    for later_addition in _ONLY_IN_VERSION_2:
        model = model.replace(later_addition, "")
    return model.replace("InitiationHeader?", "InitiationHeader")


VERSION_1 = {
    name: _in_version_1(model)
    for name, model in {
        **VERSION_2,
        "LookupVersion": "FromAgencyId ToAgencyId",
        "AuthenticateUser": "InitiationHeader AuthenticationInput+",
        "LookupUser": "InitiationHeader (UserId|VisibleUserId|AuthenticationInput+)"
        f" UserElementType+ {_LISTS}",
        "LookupItem": "InitiationHeader (ItemId|VisibleItemId|RequestId) ItemElementType+"
        f" {_PEOPLE}",
        "RequestItem": f"{_START} {_USER} (ItemId|BibliographicId) RequestId? RequestType"
        f" RequestScopeType {_PICKUP} {_TERMS} {_ELEMENTS}",
        "UserId": "AgencyId UserIdentifierValue",
        "ItemId": "AgencyId ItemIdentifierValue",
        "RequestId": "AgencyId RequestIdentifierValue",
        "VisibleUserId": "AgencyId? VisibleUserIdentifierType VisibleUserIdentifier",
        "VisibleItemId": "VisibleItemIdentifierType VisibleItemIdentifier",
    }.items()
}

# Version 1 writes "Unique" before these names.
UNIQUE_IN_VERSION_1 = frozenset({"AgencyId", "BibliographicId", "ItemId", "RequestId", "UserId"})

# Descriptions and extensions, which the demo library never reads and so does not check.
UNREAD = frozenset({"BibliographicDescription", "Ext", "ItemOptionalFields", "UserOptionalFields"})

_PAIRS_WITHOUT_TYPE_IN_THE_NAME = frozenset(
    {"AgencyId", "FromSystemId", "PickupLocation", "ToSystemId"}
)


def is_scheme_and_value(name: str) -> bool:
    return name.endswith(("Type", "IdentifierCode", "CurrencyCode", "CirculationStatus")) or (
        name in _PAIRS_WITHOUT_TYPE_IN_THE_NAME
    )


def is_flag(name: str) -> bool:
    return name.endswith(("Desired", "Flag"))


def is_date(name: str) -> bool:
    return "Date" in name
