"""ORC certificates from JSON, CSV, workbook and fixed-width files, under ORC's JSON names."""

from service.formats.certificates.cleaning import clean_certificate
from service.formats.certificates.copies import merge_copies, same_allowances
from service.formats.certificates.reading import (
    MAX_CERTIFICATES,
    CertificateFile,
    ReadCertificate,
    embedded_certificate,
    read_certificates,
)

__all__ = [
    "MAX_CERTIFICATES",
    "CertificateFile",
    "ReadCertificate",
    "clean_certificate",
    "embedded_certificate",
    "merge_copies",
    "read_certificates",
    "same_allowances",
]
