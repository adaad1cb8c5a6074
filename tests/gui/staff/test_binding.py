import gc

from kiosk.gui.binding import QML_TYPES


def test_no_staff_view_model_has_a_meta_object_of_its_own(clerk):
    """`qml_type` says why."""
    models = [each for each in gc.get_objects() if type(each) in QML_TYPES]
    assert clerk.console in models
    assert not [
        type(model).__name__
        for model in models
        if model.metaObject().methodCount() > model.staticMetaObject.methodCount()
    ]
