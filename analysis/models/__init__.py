from analysis.models.blobs import Blob, BlobChunk
from analysis.models.checks import Check
from analysis.models.datasets import DataFile, Dataset, Version
from analysis.models.descriptions import Attachment, Description
from analysis.models.events import Event
from analysis.models.jobs import Job
from analysis.models.measures import Detail, Measure
from analysis.models.studies import Member, Study

__all__ = [
    "Attachment",
    "Blob",
    "BlobChunk",
    "Check",
    "DataFile",
    "Dataset",
    "Description",
    "Detail",
    "Event",
    "Job",
    "Measure",
    "Member",
    "Study",
    "Version",
]
