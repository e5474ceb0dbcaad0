"""The classroom's pages as one router. Fixed paths come before those that hold an id."""

from fastapi import APIRouter

from app.web.classroom import (
    authoring,
    class_list,
    entering,
    exercise_list,
    generating,
    managing,
    managing_exercise,
    set_builder,
    students,
)

router = APIRouter()
for part in (students, entering, generating, set_builder, exercise_list, authoring):
    router.include_router(part.router)
for prefix in ("/exercises/sets/{id}", "/exercises/{id}"):
    for part in (managing, class_list):
        router.include_router(part.router, prefix=prefix)
router.include_router(managing_exercise.router)
